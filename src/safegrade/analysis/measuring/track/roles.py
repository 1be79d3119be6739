"""Which channel of a track log plays which role."""

from collections.abc import Mapping

import numpy as np

from safegrade.analysis.track_names import roles_of
from safegrade.core.errors import refusal
from safegrade.core.text import Text
from safegrade.files.formats.recording import Pick, Recording, names_of


class Roles:
    """A mapped channel goes before a recognised one, and an exact name before a loose one."""

    def __init__(self, recording: Recording, names: Mapping[str, str]) -> None:
        self.recording, self._names = recording, names
        self._ranked: dict[str, dict[int, float]] = {}
        for number, channel in enumerate(recording.channels):
            # A VBOX puts an underscore before a second source's channel, as in `_velocity`.
            second_source = 0.5 if channel.name.startswith("_") else 0.0
            for name in (channel.name, channel.code, *channel.aliases):
                for role, rank in roles_of(name).items():
                    known = self._ranked.setdefault(role, {})
                    known[number] = min(rank + second_source, known.get(number, np.inf))

    def is_mapped(self, role: str) -> bool:
        return role in self._names

    def candidates(self, role: str) -> list[Pick]:
        if role in self._names:
            return [self.recording.named(self._names[role])]
        ranks = self._ranked.get(role, {})
        return [Pick(self.recording.channels[n]) for n, rank in ranks.items() if rank == min(ranks.values())]

    def find(self, role: str) -> Pick | None:
        """The channel for a role, if any. Several that differ are for the user to choose from."""
        picks = self.candidates(role)
        for other in picks[1:]:
            if not np.array_equal(
                picks[0].channel.samples.values, other.channel.samples.values, equal_nan=True
            ):
                candidates = names_of([pick.channel for pick in picks])
                raise refusal(
                    Text("error.ambiguous_channel", role=role, candidates=candidates), self.recording.place
                )
        return picks[0] if picks else None

    def absent(self, *roles: str) -> Exception:
        candidates = names_of(self.recording.channels, 40)
        return refusal(
            Text("error.absent_role", roles=roles, role=roles[0], candidates=candidates), self.recording.place
        )
