// From the elements on screen to what they show.
import type { Spot, ViewedFile } from '../model/viewed-file'
import type { Viewer } from '../model/viewer'

const elementOf = (node: EventTarget | null) => (node instanceof Element ? node : (node as Node | null)?.parentElement)

export const closest = (node: EventTarget | null, selector: string): HTMLElement | null =>
  elementOf(node)?.closest<HTMLElement>(selector) ?? null

/** What a view has put into a slot keeps its own keys, clicks and selection. */
export const isInSlot = (node: EventTarget | null): boolean => closest(node, '.diff-slot') !== null

export function spotOf(viewer: Viewer, node: EventTarget | null): Spot | null {
  const [section, item] = [closest(node, '[data-file]'), closest(node, '[data-item]')]
  // React also passes on the events of a slot's popups, which are elsewhere in the page.
  if (!section || !item || !viewer.screen?.parts.content.contains(item)) return null
  const file = viewer.files[Number(section.dataset.file)]
  const side = closest(node, '[data-side]')?.dataset.side as Spot['side']
  return file ? { file, item: Number(item.dataset.item), side } : null
}

export function drawnFiles(viewer: Viewer, content: HTMLElement): [ViewedFile, HTMLElement][] {
  return [...(content.children as HTMLCollectionOf<HTMLElement>)].flatMap((section) => {
    const file = viewer.files[Number(section.dataset.file)]
    return file && !section.matches('.parked') ? [[file, section]] : []
  })
}

export function drawnItems(viewer: Viewer, content: HTMLElement): [Spot, HTMLElement][] {
  return drawnFiles(viewer, content).flatMap(([file, section]) =>
    [...section.querySelectorAll<HTMLElement>(':scope > [data-item]:not(.parked)')].map(
      (element): [Spot, HTMLElement] => [{ file, item: Number(element.dataset.item) }, element],
    ),
  )
}
