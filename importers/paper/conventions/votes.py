"""What a sighting counts for."""

# A model's labels err, so one corrected entry outweighs several of the others.
EXAMPLE = 5
# What a person has attached on the correcting page goes before the regularities of some hundred entries.
ATTACHED = 500


def weight_of(is_example: bool) -> int:
    return EXAMPLE if is_example else 1
