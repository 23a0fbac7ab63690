import { tokenize } from '../explain/words/tokens'
import { holdsSecret } from '../remotes/secrets'

/** A setting, an option or a variable that is named for the secret that it takes. */
const SECRET_NAME = /^[\w.:/-]*(pass(word|wd|phrase)?|token|secret|api[-_]?key|extraheader)(=|$)/i
const SECRET_VALUE = /authorization:|\bbearer \S|\bpassword=|\b(gh[pousr]_|github_pat_|glpat-)[\w-]{16}/i

/** A plain word such as "token" names no setting: it can be a branch, or a text to search for. */
const namesSecret = (word: string) => SECRET_NAME.test(word) && /[.=]|^--/.test(word)

/** Whether a typed line has a password or a token in it. The line need not be a valid command. */
export function lineHoldsSecret(line: string): boolean {
  const words = tokenize(line, 'posix').map(({ value }) => value)
  return words.some(
    (word) => namesSecret(word) || SECRET_VALUE.test(word) || [word, ...word.split(/\s+/)].some(holdsSecret),
  )
}
