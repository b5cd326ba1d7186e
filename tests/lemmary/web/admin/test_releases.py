import hashlib

from lxml import etree

from lemmary import read
from lexicon.models import Release

BOOK = "**kij, -a** «pałka»: *Wziął kij. Rej*\n\n**kyj** zob. kij."


def test_a_release_is_also_given_as_valid_lmf_and_its_frozen_file_stays(client, store, person, work, file, real_data):
    store(BOOK, enrich=True)
    chief = person("chief").open("/admin/dictionaries/old/publish/").press("release", note="")
    work()
    store("**kij** «laska»")
    address = "/dictionaries/old/releases/1/"
    strict, frozen = (client.get(f"{address}{format}/").getvalue() for format in ("lmf-strict", "lmf"))

    dtd = etree.DTD(real_data / "lexica/schemas/lmf/DTD_LMF_REV_16.dtd")
    assert dtd.validate(etree.fromstring(strict)) and not dtd.validate(etree.fromstring(frozen))
    assert list(read(file(strict, "a.xml")).entries) == list(read(file(frozen, "b.xml")).entries)
    assert hashlib.sha256(frozen).hexdigest() == Release.objects.get().sha256
    for page in (address, "/dictionaries/old/", "/admin/dictionaries/old/publish/"):
        assert f"{address}lmf-strict/" in chief.open(page).page.xpath("//a/@href")
    assert client.get(f"{address}csv/").status_code == 404
