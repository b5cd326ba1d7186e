from exporters.writers import WRITERS
from importers.paper.pages.paged_files import PAGE_READERS
from importers.paper.pages.reading import LINE_READERS
from importers.structured.gathering import READERS
from lexicon.formats import READ, WRITTEN


def test_each_format_has_the_reader_and_the_writer_that_the_table_promises():
    readers = {"pages": PAGE_READERS, "lines": LINE_READERS, "printed": ["labels"], "entries": READERS}
    assert {name: gives for gives, names in readers.items() for name in names} == {
        name: format.gives for name, format in READ.items()
    }
    assert WRITERS.keys() == WRITTEN.keys()
