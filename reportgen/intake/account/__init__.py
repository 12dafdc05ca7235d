"""What is said of a reading: the cells that play no part in it, and the guesses it rests on."""
