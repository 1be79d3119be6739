"""The channels of a dummy, a trolley or an impactor, and the criteria read from them."""
