"""From a folder of recordings to an assessment and its grade.

`survey` tells the files by kind, `placing` tells the protocol and puts each file in a `Draft`, `measuring`
rates the draft and `writing` saves it. `loading` is the way in.
"""
