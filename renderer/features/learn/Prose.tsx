const MARKUP = /(`[^`]+`|\*\*[^*`]+\*\*)/

/** A lesson's text, with its `code` and its **terms**. */
export function Prose({ text }: { text: string }) {
  return text.split(MARKUP).map((piece, at) => {
    if (at % 2 === 0) return piece
    return piece.startsWith('`') ? <code key={at}>{piece.slice(1, -1)}</code> : <b key={at}>{piece.slice(2, -2)}</b>
  })
}
