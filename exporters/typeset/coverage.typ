// Which letters no font has. Those have the very size of the box that stands for a code which is no character.

#let asked = json(bytes(sys.inputs.asked))
#set text(font: asked.fonts, size: 100pt, top-edge: "bounds", bottom-edge: "bounds")

#context {
  let empty-box = measure("\u{10FFFF}")
  [#metadata(asked.letters.filter(letter => measure(letter) == empty-box))<missing>]
}
