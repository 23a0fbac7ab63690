// Most lessons are about a book of recipes.
import { lines } from '../lesson'

/** The file `<name>.md`, with a title and a line for each ingredient. Bullets would look like a diff's signs. */
export const recipe = (name: string, ...ingredients: string[]): Record<string, string> => ({
  [`${name}.md`]: lines(`# ${name[0]!.toUpperCase()}${name.slice(1)}`, '', ...ingredients),
})

/** The commit "Add <name>". */
export const addRecipe = (name: string, ...ingredients: string[]) => ({
  commit: `Add ${name}`,
  files: recipe(name, ...ingredients),
})
