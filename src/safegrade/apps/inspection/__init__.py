"""What a recording holds, what each channel is taken for, and the events of a track run."""
