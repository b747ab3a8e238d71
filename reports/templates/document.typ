// Lays out reports/documents/model.py's blocks, which arrive as JSON. Their strings are shown, never evaluated.
#let data = json(bytes(sys.inputs.document))
#set document(title: data.title)
#set page(
  paper: "a4",
  margin: (left: 20mm, right: 15mm, top: 15mm, bottom: 20mm),
  footer: context align(right, text(9pt)[#data.footer · #counter(page).display("1 / 1", both: true)]),
)
#set text(font: "Libertinus Serif", size: 11pt, lang: data.language, hyphenate: false, ligatures: false)
#set par(leading: 0.5em, spacing: 7pt)
#set block(spacing: 7pt)
// A word longer than any column may break anywhere, rather than run off the page.
#show regex("[^\\s\u{200b}]{25,}"): word => word.text.clusters().chunks(8).map(array.join).join("\u{200b}")

#let rule = (bottom: 0.5pt + gray)

#let fields(one) = grid(
  columns: (42%, 58%),
  inset: (y: 3.5pt, right: 6pt),
  stroke: (x, y) => if x == 1 { rule },
  // A list is set off from the next line, which a reader of the PDF would else take for the rest of it.
  ..one.lines.flatten().map(cell => if "\n" in cell { pad(bottom: 4pt, cell) } else { cell }),
)

#let cells(one, row) = if row.cells.len() < one.header.len() {
  (table.cell(colspan: one.header.len(), align: left, emph(row.cells.first())),)
} else {
  row.cells.map(cell => table.cell(breakable: cell.len() > 1000, if row.strong { strong(cell) } else { cell }))
}

#let tabulated(one) = block(breakable: not one.whole, text(10pt, table(
  columns: one.widths.map(width => width * 1fr),
  stroke: 0.5pt,
  inset: (x: 4pt, y: 3.5pt),
  align: (x, y) => horizon + if y > 0 and one.left.at(x) { left } else { center },
  table.header(..one.header),
  ..one.rows.map(row => cells(one, row)).flatten(),
)))

#let signature(one) = block(above: 20pt, breakable: false, grid(
  columns: (40%, 22%, 30%),
  column-gutter: 4%,
  inset: (y: 3pt),
  align: (x, y) => bottom + if x == 0 { left } else { center },
  stroke: (x, y) => if x > 0 and y == 0 { rule },
  one.role, none, one.name, none, ..one.captions.map(caption => text(9pt, caption)),
))

#let layouts = (
  title: one => block(width: 100%, above: 16pt, below: 12pt, align(center, text(14pt, strong(one.text)))),
  subtitle: one => align(center, one.text),
  heading: one => block(above: 13pt, sticky: true, strong(one.text)),
  caption: one => block(above: 9pt, sticky: true, one.text),
  text: one => block(one.text),
  strong: one => block(above: 9pt, strong(one.text)),
  item: one => grid(columns: (5mm, 1fr), [–], one.text),
  note: one => block(text(9pt, one.text)),
  fields: fields,
  table: tabulated,
  signature: signature,
)
#let laid(blocks) = for one in blocks { layouts.at(one.kind)(one) }

#laid(data.blocks)
#context {
  let closing = laid(data.closing)
  block(above: 13pt, breakable: measure(closing, width: 175mm).height > 150mm, closing)
}
