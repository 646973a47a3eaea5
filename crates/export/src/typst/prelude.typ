#let code(source) = box(raw(source.replace(" ", "\u{a0}")))
#let keyword(source) = text(weight: "bold", code(source))
#let words(body) = box(text(font: "New Computer Modern", body.replace(" ", "\u{a0}")))
#let name(body) = text(style: "italic", words(body)) + h(0.1em)
#let rule(body) = words(body)
#let now(body) = box(fill: ink.wash, outset: (x: 0.1em, y: 0.3em), body)
#let changed(body) = box(stroke: (bottom: 0.6pt + ink.now), outset: (y: 0.3em), now(body))
#let approximate(body) = text(ink.abstract, body)
#let faint(body) = text(ink.faint, body)
#let rows(columns, ..cells) = table(columns: columns, stroke: none, inset: (x: 0.5em, y: 0.35em), ..cells)
#let current(..cells) = cells.pos().map(cell => table.cell(fill: ink.wash, cell))

// Scales down what is wider than the line.
#let fit(body) = layout(room => {
  let width = measure(body).width + 0.1pt
  let factor = calc.min(1, room.width / width) * 100%
  scale(factor, origin: top + left, reflow: true, box(width: width, body))
})

#let infer(conclusion, bar: true, label: none, ..premises) = (
  conclusion: conclusion, bar: bar, label: label, premises: premises.pos(),
)
// A tree in a box, with where its conclusion starts and ends. The bar covers the premises' conclusions.
#let draw-tree(node) = {
  let em = 1em.to-absolute()
  let (next, above, from, to, premises) = (0pt, 0.8 * em, 0pt, 0pt, ())
  for premise in node.premises.map(draw-tree) {
    if premises == () { from = premise.from }
    to = next + premise.to
    premises.push((next, premise.body))
    next += premise.width + 1.5 * em
    above = calc.max(above, premise.height)
  }
  let label = text(0.8em, par(leading: 0.45em, node.label))
  let (own, side, level) = (measure(node.conclusion).width + 0.1pt, measure(label), 2.1 * em)
  let half = calc.max(own, to - from) / 2
  let shift = calc.max(0pt, half - (from + to) / 2)
  let middle = shift + (from + to) / 2
  let (width, height) = (calc.max(shift + next - 1.5 * em, middle + half + 0.5 * em + side.width), above + level)
  let body = box(width: width, height: height, {
    for (x, premise) in premises { place(bottom + left, dx: shift + x, dy: -level, premise) }
    if node.bar { place(top + left, dx: middle - half, dy: above, line(length: 2 * half, stroke: 0.4pt)) }
    place(top + left, dx: middle + half + 0.4 * em, dy: above - side.height / 2, label)
    place(bottom + left, dx: middle - own / 2, dy: -0.9 * em, box(width: own, node.conclusion))
  })
  (body: body, width: width, height: height, from: middle - own / 2, to: middle + own / 2)
}
#let prooftree(name: none, root) = align(center, fit(
  grid(columns: 2, align: horizon, gutter: 0.6em, name, context draw-tree(root).body),
))

#let chart-box(x, y, width, height, fill) = place(
  top + left, dx: x * 1em, dy: y * 1em, rect(width: width * 1em, height: height * 1em, fill: fill),
)
#let chart-at(x, y, side, body) = place(
  top + left, dx: (x - if side == right { 20 } else if side == center { 10 } else { 0 }) * 1em, dy: (y - 1) * 1em,
  box(width: 20em, height: 2em, align(side + horizon, body)),
)
#let chart-dot(x, y) = chart-at(x, y, center, circle(radius: 0.4em, fill: ink.now, stroke: white))
#let chart(width, height, title, ..strokes) = align(center, block(breakable: false, {
  title
  pad(top: 0.5em, bottom: 3em, block(width: width * 1em, height: height * 1em, strokes.pos().join()))
}))
