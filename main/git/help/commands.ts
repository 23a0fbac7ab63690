import type { Git } from '../git'

/** What `git help` says of each command, by its name. It starts none of them. */
export async function readCommandSummaries(git: Git): Promise<Map<string, string>> {
  const listing = (await git.output(['help', '--all', '--verbose'])).toString()
  // An alias is listed last, and one with the name of a command does not count.
  const entries = [...listing.matchAll(/^ {3}(\S+) +(\S.*)$/gm)].reverse()
  return new Map(entries.map(([, name, summary]) => [name!, summary!]))
}
