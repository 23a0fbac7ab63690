import { actionOf, type Action } from '../../../../shared/model/action'
import { visible } from '../../../../shared/util/bytes'
import type { Arguments } from '../../../../shared/command/options'
import { note, warning } from '../../../../shared/pathspec/advice/advice'
import { holdsSecret } from '../../../../shared/features/remotes/secrets'
import { listOf } from '../../../../shared/util/wording'
import { Refused, cannotPredict, gitRefuses } from '../../../plan/refusal'
import { rehearse } from '../../../plan/rehearse'
import { spell } from '../../../plan/spell'
import type { Prediction, Request, Verb } from '../../../plan/verb'
import { noSuchRemote, refuseSecrets, shownRemote } from '../address'
import { remotesOf, type Remote } from '../config'
import { overwritesOwn, writesBranch } from '../../../../shared/features/remotes/fetch-targets'
import { role, ADDRESS, REMOTE } from '../../../plan/explain/roles'

const COMMON = {
  takesOperands: true,
  options: [],
  unsupported: [],
  parse: refuseSecrets,
} satisfies Partial<Verb>

/** The operands. `needs` describes each required one, for the message if any is missing. */
function wordsOf({ action }: Request, needs: string[], max = needs.length): string[] {
  const { operands = [] } = refuseSecrets(action)
  if (operands.length < needs.length) throw new Refused('incomplete', `Give ${listOf(needs)}.`)
  if (operands.length > max) throw gitRefuses('there are too many arguments')
  return operands
}

async function remoteNamed({ state }: Request, name = ''): Promise<Remote> {
  const remotes = await remotesOf(state)
  const remote = remotes.find((each) => each.name === name)
  if (!remote) throw noSuchRemote(name, remotes)
  return remote
}

/** Undo would need a copy of the remote's settings, so there is no undo if those hold a secret. */
async function change(verb: Verb, request: Request, name: string | undefined, move: string): Promise<Prediction> {
  const { urls, pushUrls } = await remoteNamed(request, name)
  const commands = [spell(verb, request)]
  if (![...urls, ...pushUrls].some(holdsSecret)) return rehearse(request, commands, { refsOnly: true, moves: [move] })
  const message = 'This cannot be undone: the remote’s URL holds a password or token, of which no copy is kept.'
  request.advice.push(warning('side-effect', null, message))
  return { commands, moves: [move], hasOtherEffects: true, destructive: true }
}

function parseAdd(action: Action, { given }: Arguments): Action {
  if (given.filter(({ spec }) => spec.name === 'track').length > 1) throw cannotPredict('a repeated --track')
  return refuseSecrets(action)
}

const add: Verb<'remote add'> = {
  ...COMMON,
  name: 'remote add',
  options: [
    { name: 'track', short: 't', preferShort: true, value: 'branch', help: 'Fetch only this branch' },
    { name: 'master', short: 'm', preferShort: true, value: 'branch' },
    { name: 'tags', negatable: true },
  ],
  unsupported: ['fetch', 'f', 'mirror'],
  parse: parseAdd,
  parentText: 'Manages the other repositories that this one knows by name.',
  help: {
    text: 'Gives another repository a short name. Nothing is downloaded yet.',
    roles: [role('Remote', 'The short name to give it. The usual one is origin.'), ADDRESS],
    options: {
      track: 'Fetches only this branch from it.',
      master: 'Says which of its branches is the default one.',
      tags: 'Makes each fetch from it take every tag.',
      'no-tags': 'Makes each fetch from it take no tags.',
    },
  },
  title: () => 'Add remote',
  explain: () => 'Gives another repository a name here, to fetch from and push to. Nothing is fetched yet.',
  predict: (request) => {
    const [, url = ''] = wordsOf(request, ['a name', 'a URL'])
    return rehearse(request, [spell(add, request)], { refsOnly: true, moves: [`Points it at ${visible(url)}`] })
  },
  errors: [
    {
      id: 'remote-exists',
      pattern: /remote (?:named )?\S+ already exists|already (?:is|has) a remote/,
      meaning: 'Two remotes cannot have one name. A clone has origin from the start.',
      fixes: ({ action }) => [
        { label: 'Change its address', action: actionOf('remote set-url', {}, ...(action?.operands ?? [])) },
      ],
    },
  ],
}

const rename: Verb<'remote rename'> = {
  ...COMMON,
  name: 'remote rename',
  unsupported: ['progress'],
  help: {
    text: 'Gives a remote another name.',
    roles: [REMOTE, role('Remote', 'Its new name.')],
  },
  title: () => 'Rename remote',
  explain: () => 'Renames the remote and its remote-tracking branches. Branches that follow them go on doing so.',
  async predict(request) {
    const [from = '', to = ''] = wordsOf(request, ['the old name', 'the new one'])
    const renamed = await change(rename, request, from, `Renames ${visible(from)} to ${visible(to)}`)
    // A rename only looks as if it deleted refs: they are the old names of the new ones.
    return { ...renamed, changesMuch: false }
  },
}

type RemoveName = 'remote remove' | 'remote rm'

function remove(name: RemoveName): Verb<RemoveName> {
  const verb: Verb<RemoveName> = {
    ...COMMON,
    name,
    help: {
      text: 'Forgets a remote, and what was fetched of its branches. The server is not touched.',
      roles: [REMOTE],
    },
    title: () => 'Remove remote',
    explain: () => 'Forgets the remote and its remote-tracking branches. Nothing changes on the server.',
    predict: (request) => {
      const [remote = ''] = wordsOf(request, ['the remote’s name'])
      return change(verb, request, remote, `Forgets ${visible(remote)} here, and leaves its server as it is`)
    },
  }
  return verb
}

const setUrl: Verb<'remote set-url'> = {
  ...COMMON,
  name: 'remote set-url',
  options: [
    { name: 'push', help: 'Change only where pushes go' },
    { name: 'add', help: 'Add it to the other URLs' },
    { name: 'delete', help: 'Remove the URLs that match it' },
  ],
  help: {
    text: 'Changes the address of a remote.',
    roles: [REMOTE, ADDRESS],
    options: {
      push: 'Changes only the address that pushes go to.',
      add: 'Adds this address to the others.',
      delete: 'Removes the addresses that match.',
    },
  },
  title: () => 'Change remote URL',
  explain: () => 'Changes the address of a remote. Its remote-tracking branches stay as they are until the next fetch.',
  predict: (request) => {
    const [name = '', url = ''] = wordsOf(request, ['the remote’s name', 'a URL'], 3)
    const { options } = request.action
    const how = options.delete ? 'no longer at' : options.add ? 'also at' : 'at'
    const what = options.push ? `pushes to ${visible(name)}` : visible(name)
    return change(setUrl, request, name, `Points ${what} ${how} ${visible(url)}`)
  },
}

const prune: Verb<'remote prune'> = {
  ...COMMON,
  name: 'remote prune',
  unsupported: ['dry-run', 'n'],
  isTransfer: true,
  help: {
    text: 'Forgets the branches that the remote no longer has.',
    roles: [REMOTE],
  },
  title: () => 'Prune',
  explain: () =>
    'Asks the remote for its branches, and forgets the remote-tracking branches that it no longer has. It cannot be undone.',
  async predict(request) {
    const names = wordsOf(request, ['the remote’s name'], Infinity)
    for (const name of names) {
      const { fetch } = await remoteNamed(request, name)
      if (fetch.some((refspec) => writesBranch(refspec) || overwritesOwn(refspec, true))) {
        throw cannotPredict(`which of your own branches or tags a prune of ${shownRemote(name)} would delete`)
      }
    }
    request.advice.push(
      note('side-effect', null, 'A prune cannot be undone. It changes none of your files or branches.'),
    )
    return {
      commands: [spell(prune, request)],
      moves: [`Forgets the remote-tracking branches that are gone from ${listOf(names.map(shownRemote))}`],
      destination: 'remote-tracking branches',
      hasOtherEffects: true,
    }
  },
}

export const REMOTE_VERBS: Verb<`remote ${'add' | 'rename' | 'set-url' | 'prune'}` | RemoveName>[] = [
  add,
  rename,
  remove('remote remove'),
  remove('remote rm'),
  setUrl,
  prune,
]
