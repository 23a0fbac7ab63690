import type { Bytes } from '../../util/bytes'
import { spellElement, type MagicWord } from '../magic'
import { parseElement, type Element } from '../parse'
import type { AdviceContext } from './advice'

export function withMagic({ written }: Element, word: MagicWord): string {
  return spellElement([...written.words, word], written.body)
}

/** The element with another body, and its magic as the user typed it. */
export function withBody({ text, written }: Element, body: string): string {
  const magic = text.slice(0, text.length - written.body.length)
  const wouldReadAsMagic = !magic.endsWith(')') && /^[^\w.*]|^_/.test(body)
  return wouldReadAsMagic ? spellElement(written.words, body) : magic + body
}

/** How the listed selection would change if the element at `index` were `replacement`. */
export async function differenceWith(
  { matches, isListed }: AdviceContext,
  index: number,
  replacement: string,
): Promise<{ gained: Bytes[]; lost: Bytes[] }> {
  const { selected } = await matches.replacing(index, parseElement(replacement, matches.pathspec.context))
  const gained: Bytes[] = []
  const lost: Bytes[] = []
  for (let position = 0; position < selected.length; position++) {
    if (selected[position] === matches.selected[position] || !isListed(position)) continue
    ;(selected[position] ? gained : lost).push(matches.source.table.at(position))
  }
  return { gained, lost }
}
