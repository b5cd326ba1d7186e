// The table that answers a query. tables.py gives the data.

#let data = json(bytes(sys.inputs.table))

#set document(title: data.title)
#set text(font: ("Noto Serif", "Noto Sans Devanagari", "Frank Ruhl Libre", "Amiri"), size: 8.5pt)
#set page(paper: "a4", flipped: true, margin: 15mm, numbering: "1")

#text(13pt, weight: "bold", data.title)

#table(
  columns: data.widths.map(width => width * 1fr),
  align: data.ends.map(is-set-to-end => if is-set-to-end { right } else { left }),
  stroke: (x: none, y: 0.3pt + luma(200)),
  inset: (x: 4pt, y: 3pt),
  table.header(..data.columns.map(strong)),
  ..data.rows.map(row => row.zip(data.columns).map(((cell, name)) => if name == "match" { strong(cell) } else { cell })).flatten(),
)
