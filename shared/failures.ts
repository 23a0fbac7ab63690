import { visible } from './bytes'
import { isGitCommand, type Command } from './command/command'
import type { Problem } from './problem'
import { CAUSES } from './remotes/causes'

const ALWAYS_REMOTE = /^(fetch|pull|push|clone|remote prune)\b/
const SOMETIMES_REMOTE = /^submodule\b/

/** The words from the verb on. */
export function verbWords(argv: readonly string[]): string {
  let at = 1
  while (argv[at]?.startsWith('-')) at += /^-[Cc]$/.test(argv[at]!) ? 2 : 1
  return argv.slice(at, at + 2).join(' ')
}

/** Where Git speaks another language, or says something new, its own last words are the best cause there is. */
function quoteGit(verb: string, output: string): Problem {
  const lines = output.split(/[\r\n]+/).filter((line) => line.trim() !== '')
  const telling = lines.find((line) => /^ ! /.test(line)) ?? lines.find((line) => /^(fatal|error)\b/i.test(line))
  const said = (telling ?? lines.at(-1))?.replace(/^(fatal|error): /, '').replace(/\s+/g, ' ')
  const check = 'the address, your connection and your access to the repository'
  return {
    message: said ? `git ${verb} failed: ${visible(said.trim().replace(/\.$/, ''))}.` : `git ${verb} failed.`,
    nextStep: /^ ! /.test(telling ?? '') ? 'Fetch to see what the remote holds now.' : `Check ${check}, and try again.`,
  }
}

/** The cause and the next step for commands that failed while talking to a remote; null for any others. */
export function explainFailure(commands: readonly Command[], output: string): Problem | null {
  const all = commands.filter(isGitCommand).map(({ argv }) => verbWords(argv))
  const words = all.find((each) => ALWAYS_REMOTE.test(each) || SOMETIMES_REMOTE.test(each))
  if (words === undefined) return null
  const verb = words.split(' ')[0]!
  for (const { pattern, only, explain } of CAUSES) {
    const match = (only ?? verb) === verb && pattern.exec(output)
    if (match) return explain(visible(match.slice(1).find(Boolean) ?? ''), { verb, output })
  }
  return all.every((each) => ALWAYS_REMOTE.test(each)) ? quoteGit(verb, output) : null
}
