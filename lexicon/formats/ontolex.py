"""What the reader and the writer of OntoLex-Lemon both need to know."""

PREFIX = "ontolex:"
# Of the entries of a dictionary that came from another format.
BASE = "urn:lemmary:"
NAMESPACES = {
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "dct": "http://purl.org/dc/terms/",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "ontolex": "http://www.w3.org/ns/lemon/ontolex#",
    "lime": "http://www.w3.org/ns/lemon/lime#",
    "lexicog": "http://www.w3.org/ns/lemon/lexicog#",
    "lexinfo": "http://www.lexinfo.net/ontology/3.0/lexinfo#",
}
# The properties that stand for relations.
RELATIONS = {"see": "rdfs:seeAlso", "synonym": "lexinfo:synonym", "antonym": "lexinfo:antonym"}
