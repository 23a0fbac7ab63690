import { splitField } from '../../../shared/pathspec/field'

/** The elements of a pattern, as it is typed into a `PathField`. */
export const elementsOf = (pattern: string): string[] => splitField(pattern).map(({ text }) => text)
