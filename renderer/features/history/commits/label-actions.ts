import type { MouseEvent } from 'react'
import { choose, type MenuChoice } from '../../../actions/menus/Menu'
import { labelSlot } from '../slots'

/** The full name of the ref whose label is under the pointer. */
export const refUnder = ({ target }: MouseEvent): string | null =>
  (target as Element).closest<HTMLElement>('[data-ref]')?.dataset.ref ?? null

export const choicesForLabel = (ref: string): MenuChoice[][] => labelSlot.values.flatMap(({ menu }) => menu(ref))

export function openLabel(ref: string | null): void {
  const choice = ref && labelSlot.values[0]?.mainChoice(ref)
  if (choice && !choice.disabled) choose(choice)
}
