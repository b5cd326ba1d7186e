"""What is known about words: text, analysers, spelling rules, the tagger, the identifier, and their learners.

It imports neither Django nor any other package of Lemmary.
"""
