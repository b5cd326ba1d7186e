import resource
import socket
import struct
import zipfile
import zlib

import pytest

from tests.lemmary.running.conftest import fetch

MEMORY, CPU_SECONDS = 1_500_000_000, 60


def capped():
    resource.setrlimit(resource.RLIMIT_DATA, (MEMORY, MEMORY))
    resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))


def test_the_checks_for_a_public_site_are_clean_and_each_installation_has_its_own_key(install):
    homes = [
        install(name, DATABASE_URL="", LEMMARY_URL=url) for name, url in (("a", "https://a.example.org"), ("b", ""))
    ]
    assert "no issues" in homes[0].run("check", "--deploy")
    assert "LEMMARY_URL" in homes[1].run("check", "--deploy", status=1)
    keys = [each.home / "secret-key" for each in homes]
    assert keys[0].read_text() != keys[1].read_text() and keys[0].stat().st_mode & 0o077 == 0


@pytest.mark.parametrize("address", ["/", "/admin/login/", "/api/v1/", "/api/v1/dictionaries/", "/nothing/"])
def test_no_page_may_run_inline_or_foreign_scripts(client, db, address):
    policy = dict(each.strip().split(" ", 1) for each in client.get(address)["Content-Security-Policy"].split(";"))
    assert set(policy.get("script-src", policy["default-src"]).split()) <= {"'self'", "'unsafe-eval'"}


def png(side):
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    return (
        b"\x89PNG\r\n\x1a\n"
        + chunk(b"IHDR", struct.pack(">IIBBBBB", side, side, 8, 0, 0, 0, 0))
        + chunk(b"IDAT", zlib.compress(bytes(9999)))
        + chunk(b"IEND", b"")
    )


def test_files_past_a_limit_are_refused_within_little_memory_and_time(install, file):
    laughs = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(10))
    with (
        zipfile.ZipFile(bomb := file(b"", "bomb.docx"), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("word/document.xml", "w") as member,
    ):
        member.writelines([b" " * 10_000_000] * 110)
    file('extends = "general"\n[entries]\nstart = "((a{999}){999}){999}"', "repeats.toml")
    cases = [
        (["convert", file('{"senses":[' * 100_000, "deep.jsonl")], "JSON"),
        (["convert", file("<LexicalResource>" + "<Sense>" * 100_000, "deep.xml")], "limit"),
        (["text", "import", "--collection", "c", file("<TEI><body>" + "<div>" * 100_000, "text.xml")], "limit"),
        (
            [
                "convert",
                file(f'<!DOCTYPE a [<!ENTITY e0 "ha">{laughs}]><LexicalResource>&e10;</LexicalResource>', "laughs.xml"),
            ],
            "limit",
        ),
        (["convert", bomb], "MB"),
        (["convert", file("a" * 3_000_000, "line.txt")], "1,000,000 characters"),
        (["convert", file("a b", "a.txt"), "--profile", bomb.with_name("repeats.toml")], "repetitions"),
        (["text", "import", "--collection", "c", file(png(60_000), "wide.png")], "pixels"),
    ]
    commands = [list(map(str, command)) for command, _ in cases]
    code = f"""
        from lemmary.cli import main
        for each in {commands}:
            main(each)
            print("---", file=sys.stderr)
        sys.exit(1)
    """
    messages = install(DATABASE_URL="").run(before=code, status=1, preexec_fn=capped).split("---")
    assert [
        (message, cause) for message, (_, cause) in zip(messages, cases, strict=False) if cause not in message
    ] == []
    assert len(messages) == len(cases) + 1


def test_requests_past_a_limit_are_refused_within_little_memory_and_time(install):
    home = install(DATABASE_URL="", LEMMARY_UPLOAD_MB="30", LEMMARY_RATE="20")
    site = home.start("serve", "--port", "0", "--workers", "0", preexec_fn=capped).stdout.readline().split()[-1]
    with socket.create_connection(("127.0.0.1", int(site.rpartition(":")[2].strip("/")))) as connection:
        connection.sendall(b"POST /admin/convert/ HTTP/1.1\r\nHost: localhost\r\nContent-Length: 31000000\r\n\r\n")
        assert b" 413 " in connection.recv(100)
    assert fetch(f"{site}api/v1/lookup/", "POST", {"words": ["a" * 21_000_000]})[0] == 413
    assert fetch(f"{site}api/v1/sru/?queryType=lex&query={'(' * 3000}a")[0] == 200
    assert [fetch(f"{site}robots.txt")[0] for _ in range(45)].count(429) >= 5


def test_nested_json_is_a_bad_request(client, db):
    assert client.post("/api/v1/lookup/", "[" * 200_000, content_type="application/json").status_code == 400
