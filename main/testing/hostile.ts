import { commitAs, mailsOf, replyTo } from './mail'
import { TestRepo } from './repo'

/** Control characters and direction overrides, which must never be shown unescaped. */
export const RAW = /[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/

/** Git allows no ASCII control character and no space in a ref. */
export const refName = (word: string) => `${word}\u202e\x9b<xmp>$(id)`
export const anyName = (word: string) => `${refName(word)}\x1b]0;\x07 &amp; 'end`

/** A repository in which every name and message contains markup, shell syntax and terminal escape codes. */
export function hostileRepo(scratch: string) {
  const repo = TestRepo.create(`${scratch}/${anyName('root')}`)
  const author = `Ann\u202e\x1b[2J <ann\u202e@example.com>`
  const [file, branch, remote] = [`${anyName('folder')}/${anyName('file')}.c`, refName('topic'), refName('remote')]
  repo.git('switch', '-qc', refName('main'))
  commitAs(repo, `${anyName('First')}\n\n${anyName('Body')}`, { [file]: `${anyName('line')}\n` }, author)
  repo.git('tag', '-m', anyName('Tagged'), refName('tag'))
  repo.git('notes', 'add', '-m', anyName('Note'))
  repo.git('switch', '-qc', branch)
  commitAs(repo, anyName('Theirs'), { [file]: `${anyName('theirs')} \n` }, author)
  const [patch] = mailsOf(repo, '-1', '--thread')
  const reply = replyTo(patch, author, `${anyName('Reply')}\nTested-by: ${author}`)
  new TestRepo(scratch).write({ [`${anyName('box')}.mbox`]: patch + reply })
  repo.git('switch', '-q', '-')
  commitAs(repo, anyName('Ours'), { [file]: `${anyName('ours')}\n` }, author)

  repo.git('init', '-q', '--bare', '--template=', `${scratch}/${anyName('origin')}`)
  repo.git('remote', 'add', remote, `${scratch}/${anyName('origin')}`)
  repo.git('push', '-qu', remote, 'HEAD')
  repo.git('worktree', 'add', '-qb', refName('side'), `${scratch}/${anyName('linked')}`)
  repo.write({ [file]: 'stashed\n' })
  repo.git('stash', '-qm', anyName('Stashed'))
  repo.write({ [anyName('new')]: `${anyName('text')}\n` })
  return { repo, file, branch, remote, mailbox: `${scratch}/${anyName('box')}.mbox` }
}
