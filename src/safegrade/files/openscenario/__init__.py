"""Test conditions as ASAM OpenSCENARIO 1.2 files, each with its OpenDRIVE 1.7 road."""
