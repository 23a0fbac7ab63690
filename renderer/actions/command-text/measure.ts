// Words are found on screen by measuring, so that a command stays plain text until someone points at it.

export type Host = HTMLElement | HTMLTextAreaElement

export interface TextRange {
  start: number
  end: number
}

const COPIED = [
  'font-family',
  'font-size',
  'line-height',
  'padding',
  'letter-spacing',
  'tab-size',
  'white-space',
  'overflow-wrap',
]

export const textIn = (host: Host): string =>
  host instanceof HTMLTextAreaElement ? host.value : (host.textContent ?? '')

/** Text in a textarea cannot be measured, so an invisible copy is laid over it. */
function copyOf(field: HTMLTextAreaElement): HTMLElement {
  const copy = document.createElement('div')
  const [style, { left, top }] = [getComputedStyle(field), field.getBoundingClientRect()]
  for (const name of COPIED) copy.style.setProperty(name, style.getPropertyValue(name))
  const place = { left: `${left}px`, top: `${top - field.scrollTop}px`, width: `${field.clientWidth}px` }
  Object.assign(copy.style, { position: 'fixed', visibility: 'hidden', ...place })
  copy.textContent = field.value
  return document.body.appendChild(copy)
}

/**
 * Calls `work` with a function that gives the boxes of a range of the text, one for each line that it is on. Text that
 * is folded away has none.
 */
export function measuring<T>(host: Host, work: (boxesOf: (textRange: TextRange) => DOMRect[]) => T): T {
  const root = host instanceof HTMLTextAreaElement ? copyOf(host) : host
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT)
  const nodes: { node: Text; from: number }[] = []
  for (let from = 0; walker.nextNode(); from += (walker.currentNode as Text).length)
    if (!walker.currentNode.parentElement!.closest('.folded')) nodes.push({ node: walker.currentNode as Text, from })
  const range = document.createRange()
  try {
    return work(({ start, end }) =>
      nodes.flatMap(({ node, from }) => {
        if (from >= end || from + node.length <= start) return []
        range.setStart(node, Math.max(0, start - from))
        range.setEnd(node, Math.min(node.length, end - from))
        return [...range.getClientRects()]
      }),
    )
  } finally {
    if (root !== host) root.remove()
  }
}

/** Scrolls whatever cuts the text off until the range is in sight. */
export function reveal(host: Host, textRange: TextRange): void {
  for (let box = host.parentElement, depth = 0; box && depth < 4; box = box.parentElement, depth++) {
    const [word] = measuring(host, (boxesOf) => boxesOf(textRange))
    const { left, right, top, bottom } = box.getBoundingClientRect()
    const beyond = (from: number, to: number, least: number, most: number) =>
      Math.min(from - least, Math.max(0, to - most))
    if (word) box.scrollBy(beyond(word.left, word.right, left, right), beyond(word.top, word.bottom, top, bottom))
  }
}
