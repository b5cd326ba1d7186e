from django.core.files.uploadedfile import SimpleUploadedFile

from tests.article_files import stardict


def test_all_the_files_of_a_stardict_dictionary_are_uploaded_as_one(person, work, tmp_path):
    stardict(tmp_path, {"cat": "chat", "dog": "chien"}, synonyms=[("hound", 1)])
    files = [SimpleUploadedFile(path.name, path.read_bytes()) for path in tmp_path.glob("d.*")]
    chief = person("chief").open("/admin/convert/").press("Show", title="Pets", book=files)
    assert work().state == "done" and "chien" in chief.open(chief.url).text
