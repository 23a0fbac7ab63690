import { actionOf, type Action } from '../../../../../shared/model/action'
import { visible } from '../../../../../shared/util/bytes'
import { isBefore } from '../../../../../shared/util/git-version'
import type { Offer } from '../../../../../shared/model/plan'
import { shortRef } from '../../../../../shared/model/ref-names'
import { branchWord, parseRefspec, refspecsIn, type Refspec } from '../../../../../shared/features/remotes/refspec'
import { gitRefuses } from '../../../../plan/refusal'
import { shownRemote } from '../../address'
import { defaultRemote } from '../../config'
import type { PushContext } from './updates'

export interface RequestedRefspecs {
  refspecs: Refspec[]
  setsUpstream: boolean
}

/** The refspecs of a push that names none, according to `push.default`. */
async function byDefault({ state, remote, tips }: PushContext, { options }: Action): Promise<RequestedRefspecs> {
  const [config, version] = await Promise.all([state.config(), state.constants.version()])
  const mode = config.get('push.default') ?? 'simple'
  const setsUpstream = options['set-upstream'] === true
  if (mode === 'matching') return { refspecs: [parseRefspec(':')], setsUpstream }
  const { name, commit } = state.branch
  if (name === null) {
    throw gitRefuses('HEAD is detached, so there is no branch to push', 'Make a branch here, and push that.')
  }
  if (commit === null) throw gitRefuses(`${visible(name)} has no commits yet`, 'Make a commit first.')

  const own = `refs/heads/${name}`
  const word = branchWord(name, tips.has(`refs/tags/${name}`))
  const [branch, there] = [visible(name), shownRemote(remote.name)]
  const offer = (label: string, refspec: string, more = {}): Offer => ({
    label,
    action: actionOf('push', { ...options, ...more }, remote.name, refspec),
  })
  const asItself = [offer(`Push ${branch} to ${there}`, `${word}:${word}`)]
  if (mode === 'nothing') {
    throw gitRefuses('push.default is "nothing"', 'Name the branch to push.').with({ offers: asItself })
  }

  const upstream = config.get(`branch.${name}.merge`)
  const isAutomatic = !upstream && config.flag('push.autosetupremote') && !isBefore(version, 2, 37)
  const to = (ref: string) => ({ refspecs: [parseRefspec(`${own}:${ref}`)], setsUpstream: setsUpstream || isAutomatic })
  const isFetchedFrom = remote.name === (await defaultRemote(state, 'fetch'))
  if (mode === 'current' || (mode === 'simple' && !isFetchedFrom)) return to(own)
  if (!isFetchedFrom) {
    throw gitRefuses(`${there} is not the remote of ${branch}’s upstream`, 'Name the branch to push.').with({
      offers: asItself,
    })
  }
  if (isAutomatic) return to(own)
  const publish = offer(`Publish ${branch} to ${there}`, word, { 'set-upstream': true })
  if (!upstream || !config.get(`branch.${name}.remote`)) {
    throw gitRefuses(`${branch} has no upstream branch`, `Publish it with git push -u ${there} ${visible(word)}.`).with(
      {
        offers: [publish],
      },
    )
  }
  if (mode !== 'simple' || upstream === own) return to(upstream)
  const other = `${there}/${visible(shortRef(upstream))}`
  throw gitRefuses(`${branch} follows ${other}, which has another name`, 'Say which of the two you mean.').with({
    offers: [publish, offer(`Push to ${other}`, `${word}:${upstream}`)],
  })
}

function deletions(words: string[]): Refspec[] {
  if (words.length === 0) throw gitRefuses('--delete needs a remote and the names to delete there')
  return refspecsIn(words, (ref) => ref).map(({ source, destination }) => {
    if (destination !== null || /^$|\*/.test(source)) throw gitRefuses('--delete takes only plain names')
    return parseRefspec(`:${source}`)
  })
}

/** The refspecs that the command amounts to. */
export async function requestedRefspecs(context: PushContext, action: Action): Promise<RequestedRefspecs> {
  const { options, operands = [] } = action
  const words = operands.slice(1)
  const setsUpstream = options['set-upstream'] === true
  if (options.all && words.length > 0) throw gitRefuses('--all cannot be combined with refspecs')
  if (options.all) return { refspecs: [parseRefspec('refs/heads/*')], setsUpstream }
  if (options.delete) return { refspecs: deletions(words), setsUpstream: false }
  const typed = [...refspecsIn(words), ...(options.tags ? [parseRefspec('refs/tags/*')] : [])]
  const refspecs = typed.length > 0 ? typed : context.remote.push
  return refspecs.length > 0 ? { refspecs, setsUpstream } : byDefault(context, action)
}
