// The Git commands that a lesson from a file may run, or offer as an answer. None of them starts a program or names a place
// outside the practice repository.
const MESSAGE = '-m'

/** Each verb's options. A name that ends in `=` takes a value in the same word. */
const OPTIONS = new Map(
  Object.entries({
    add: '-A --all -u -f -N',
    bisect: '',
    blame: '-w',
    branch: '-d -D -f -u --unset-upstream',
    checkout: '-b --detach --ours --theirs',
    'cherry-pick': '-x -n --continue --abort --skip',
    clean: '-f -d -x -X -n -fd -fdx -fdX',
    commit: '-m -a --amend --no-edit --allow-empty --fixup=',
    diff: '--staged --cached --stat',
    fetch: '--prune --tags',
    log: '--oneline --graph --all --stat -p',
    merge: '-m --no-ff --ff-only --squash --no-edit --continue --abort',
    pull: '--rebase --no-rebase --ff-only --no-edit',
    push: '-u --force --force-with-lease --tags --delete',
    rebase: '-i --onto --autosquash --continue --abort --skip',
    reflog: '',
    reset: '--soft --mixed --hard',
    restore: '--staged --worktree --ours --theirs --source=',
    revert: '-n --no-edit --continue --abort',
    rm: '--cached -r -f',
    show: '--stat',
    stash: '-m -u',
    status: '-s',
    switch: '-c -C --detach',
    tag: '-m -a -d -f',
  }).map(([verb, options]) => [verb, options.split(' ')]),
)

const SUBCOMMANDS: Record<string, RegExp> = { bisect: /^(start|good|bad|skip|reset)$/ }
const LEAVES_REPOSITORY = /^[/~]|\\|(^|[/:)!^])\.\.(\/|$)|^[a-z]:\/|\p{Cc}/iu

/** Why a lesson from a file may not use this command, given as the words after `git`. Null if it may. */
export function problemWithCommand([verb = '', ...words]: readonly string[]): string | null {
  const options = OPTIONS.get(verb)
  if (!options) return `A lesson cannot use git ${verb}. It can use ${[...OPTIONS.keys()].join(', ')}.`
  const operands: string[] = []
  let hasEnded = false
  for (let at = 0; at < words.length; at++) {
    const word = words[at]!
    if (hasEnded || !word.startsWith('-')) operands.push(word)
    else if (word === '--') hasEnded = true
    else if (!options.includes(word.replace(/=.*/s, '=')))
      return `A lesson cannot use the option ${word} of git ${verb}.`
    else if (word === MESSAGE) at++
  }
  const outside = operands.find((word) => LEAVES_REPOSITORY.test(word))
  if (outside !== undefined) return `${outside} names a place outside the practice repository.`
  if (SUBCOMMANDS[verb] && !SUBCOMMANDS[verb].test(operands[0] ?? ''))
    return `A lesson cannot use git ${verb} ${operands[0] ?? 'by itself'}.`
  if (/^(fetch|pull|push)$/.test(verb) && (operands[0] ?? 'origin') !== 'origin')
    return 'The only remote of a lesson is origin.'
  return null
}
