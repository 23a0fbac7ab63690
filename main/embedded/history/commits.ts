import { bytesOf } from '../../fs/buffers'
import { Cache } from '../store/cache'
import { EMPTY_TREE } from '../store/objects'
import type { Repo } from '../store/repo'
import { filesOf, type Files } from '../store/trees'

export interface Commit {
  oid: string
  tree: string
  parents: string[]
  /** When it was committed. */
  time: number
  headers: string
  message: string
}

export interface Person {
  name: string
  email: string
  time: number
  zone: string
}

const commits = new Cache<Commit>(300_000)

export const headerIn = (headers: string, name: string): string | undefined =>
  new RegExp(`(?:^|\n)${name} ([^\n]*)`).exec(headers)?.[1]

export function personIn(line = ''): Person {
  const [, name = '', email = '', time = '0', zone = '+0000'] = /^(.*?) *<(.*?)>(?:.*? (\d+) (\S+))?/s.exec(line) ?? []
  return { name, email, time: Number(time), zone }
}

function parse(oid: string, text: string): Commit {
  const end = text.includes('\n\n') ? text.indexOf('\n\n') : text.length
  const headers = text.slice(0, end)
  const parents = [...headers.matchAll(/\nparent (\w{40})/g)].map(([, parent]) => parent!)
  const { time } = personIn(headerIn(headers, 'committer'))
  return { oid, tree: headers.slice(5, 45), parents, time, headers, message: text.slice(end + 2) }
}

export async function readCommit(repo: Repo, oid: string): Promise<Commit> {
  const commit = commits.get(oid) ?? commits.keep(oid, parse(oid, bytesOf(await repo.objects.read(oid, 'commit'))))
  return repo.shallow.has(oid) ? { ...commit, parents: [] } : commit
}

export const treeOf = async (repo: Repo, commit: string | null | undefined): Promise<string> =>
  commit ? (await readCommit(repo, commit)).tree : EMPTY_TREE

export const filesAt = async (repo: Repo, commit: string | null | undefined): Promise<Files> =>
  filesOf(repo, await treeOf(repo, commit))

/** The first paragraph on one line, and the rest. */
export function splitMessage(message: string): { subject: string; body: string } {
  const [, first = '', body = ''] = /^(?:[ \t\r]*\n)*(.*?)(?:\n(?:[ \t\r]*\n)+(.*))?$/s.exec(message)!
  return { subject: first.replace(/[ \t\r\n]+$/, '').replace(/[ \t\r]*\n/g, ' '), body }
}

/** Removes trailing spaces, repeated empty lines, and empty lines at the start and the end. */
export function tidyMessage(message: string, { dropsComments = false } = {}): string {
  const lines = message.split('\n').filter((line) => !(dropsComments && line.startsWith('#')))
  const text = lines.map((line) => line.replace(/[ \t\r]+$/, '')).join('\n')
  return text
    .replace(/\n{3,}/g, '\n\n')
    .replace(/^\n+|\n+$/g, '')
    .replace(/[^]$/, '$&\n')
}
