"""A small model-written dictionary, set in columns and saved in each format that has positions."""

import io
from itertools import product
from xml.sax.saxutils import escape

import pypdfium2 as pdfium
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

WIDTH, HEIGHT, MARGIN, GUTTER, SIZE, LEADING = 420, 300, 30, 14, 9, 12
MEANINGS = [
    "a small boat with one sail, used on the northern rivers for carrying salt and timber to market.",
    "the outer wall of a garden.",
    "a measure of grain, equal to four baskets; also the tax that was paid on it in the autumn.",
]
HEADWORDS = ["".join(parts) for parts in product(["ba", "be", "bo"], ["la", "mo", "ra", "tu"], ["ck", "nd", "rt"])]
ENTRIES = [f"{word}, n. {MEANINGS[place % 3]}" for place, word in enumerate(HEADWORDS)]


def set_pages(entries=ENTRIES, columns=2, hanging=False, bold=True, first_number=17):
    """Give each page as lines of (text, box, is bold), in the order of a scan's rows and not of the columns."""
    width = (WIDTH - 2 * MARGIN - (columns - 1) * GUTTER) / columns
    lines = [line for entry in entries for line in _wrapped(entry, width, hanging, bold)]
    rows = (HEIGHT - 3 * MARGIN) // LEADING
    pages = []
    for start in range(0, len(lines), rows * columns):
        head = [("BAL", MARGIN), (str(first_number + len(pages)), WIDTH / 2), ("BOT", WIDTH - 2 * MARGIN)]
        page = [[(text, _box(text, left, MARGIN, False), False) for text, left in head]]
        for row in range(rows):
            in_row = enumerate(lines[start : start + rows * columns][row::rows])
            top = 2 * MARGIN + row * LEADING
            page.append(
                [
                    (text, _box(text, MARGIN + column * (width + GUTTER) + left, top, heavy), heavy)
                    for column, line in in_row
                    for text, left, heavy in line
                ]
            )
        pages.append([line for line in page if line])
    return pages


def _font(is_bold):
    return "Helvetica-Bold" if is_bold else "Helvetica"


def _box(text, left, top, is_bold):
    return left, top, left + stringWidth(text, _font(is_bold), SIZE), top + SIZE


def _wrapped(entry, width, hanging, bold):
    lines, left = [[]], 0 if hanging else 10
    for place, word in enumerate(entry.split()):
        is_bold = bold and not place
        if _box(word, left, 0, is_bold)[2] > width:
            lines.append([])
            left = 10 if hanging else 0
        lines[-1].append((word, left, is_bold))
        left = _box(word, left, 0, is_bold)[2] + 3.5
    return lines


def as_pdf(pages, rotated=False, **options):
    canvas = Canvas(content := io.BytesIO(), (HEIGHT, WIDTH) if rotated else (WIDTH, HEIGHT), **options)
    for page in pages:
        if rotated:
            canvas.translate(HEIGHT, 0)
            canvas.rotate(90)
        for text, box, is_bold in (word for line in page for word in line):
            canvas.setFont(_font(is_bold), SIZE)
            canvas.drawString(box[0], HEIGHT - box[3], text)
        canvas.showPage()
    canvas.save()
    return content.getvalue()


def as_images(pages):
    return [page.render(scale=5, grayscale=True).to_pil().copy() for page in pdfium.PdfDocument(as_pdf(pages))]


def _marked_up(page, line_tags, word_markup):
    return "".join(
        line_tags[0] + "".join(word_markup(escape(text), *box, bold) for text, box, bold in line) + line_tags[1]
        for line in page
    )


def as_hocr(page):
    def word(text, left, top, right, bottom, bold):
        text = f"<strong>{text}</strong>" if bold else text
        return f"<span class='ocrx_word' title='bbox {left} {top} {right} {bottom}; x_wconf 80'>{text}</span> "

    lines = _marked_up(page, ("<span class='ocr_line'>", "</span>\n"), word)
    return f"<html><body><div class='ocr_page' title='bbox 0 0 {WIDTH} {HEIGHT}'>{lines}</div></body></html>"


def as_alto(page):
    def word(text, left, top, right, bottom, bold):
        box = f'HPOS="{left}" VPOS="{top}" WIDTH="{right - left}" HEIGHT="{bottom - top}"'
        return f'<String CONTENT="{text}" {box} WC="0.8" STYLEREFS="{"heavy" if bold else "usual"}"/>'

    styles = '<Styles><TextStyle ID="heavy" FONTSTYLE="bold"/><TextStyle ID="usual"/></Styles>'
    lines = _marked_up(page, ("<TextLine>", "</TextLine>\n"), word)
    return f'<alto>{styles}<Layout><Page WIDTH="{WIDTH}" HEIGHT="{HEIGHT}">{lines}</Page></Layout></alto>'


def as_page_xml(page):
    def word(text, left, top, right, bottom, bold):
        reading = f'<TextEquiv conf="0.8"><Unicode>{text}</Unicode></TextEquiv>'
        return f'<Word><Coords points="{left},{top} {right},{bottom}"/>{reading}<TextStyle bold="{int(bold)}"/></Word>'

    region = _marked_up(page, ("<TextLine>", "</TextLine>\n"), word)
    return f'<PcGts><Page imageWidth="{WIDTH}" imageHeight="{HEIGHT}"><TextRegion>{region}</TextRegion></Page></PcGts>'


def as_abbyy(page):
    def word(text, left, top, right, bottom, bold):
        box = f'l="{left}" t="{top}" r="{right}" b="{bottom}" charConfidence="80"'
        letters = "".join(f"<charParams {box}>{letter}</charParams>" for letter in f"{text} ")
        return f'<formatting bold="{int(bold)}">{letters}</formatting>'

    lines = _marked_up(page, ("<line>", "</line>\n"), word)
    return f'<document producer="FineReader"><page width="{WIDTH}" height="{HEIGHT}">{lines}</page></document>'
