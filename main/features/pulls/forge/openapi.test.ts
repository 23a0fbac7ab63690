// Checks the client, and the stand-in that the other tests use, against GitHub's own description of its API.
// `npm run test:full` installs @octokit/openapi, and names its folder in PATHLIGHT_TEST_OPENAPI.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import Ajv from 'ajv'
import { describe, expect } from 'vitest'
import { connectTo } from '../../../testing/pulls/fixtures'
import { TOKEN, type Exchange } from '../../../testing/pulls/github'
import { test } from '../../../testing/pulls/test'
import { allOpenPulls, type Forge } from './forge'

const FOLDER = process.env.PATHLIGHT_TEST_OPENAPI
const COMMIT = 'a'.repeat(40)
const ajv = new Ajv({ strict: false, validateFormats: false })

/** A field that the description lacks becomes an error. With `isPartial`, one that it requires may be missing. */
function tightened(schema, isPartial: boolean) {
  const { properties, items, required, anyOf, oneOf, allOf, type, nullable, ...rest } = schema
  const each = (inner) => tightened(inner, isPartial)
  const choices = anyOf ?? oneOf ?? allOf
  return {
    ...rest,
    ...(type && { type, nullable }),
    ...(!isPartial && { required }),
    ...(items && { items: each(items) }),
    ...(choices && { anyOf: [...choices.map(each), ...(nullable ? [{ type: 'null' }] : [])] }),
    ...(properties && {
      additionalProperties: false,
      properties: Object.fromEntries(Object.entries(properties).map(([name, inner]) => [name, each(inner)])),
    }),
  }
}

const faultsOf = (schema, value, isPartial = false) =>
  ajv.validate(tightened(schema, isPartial), value) ? [] : [ajv.errorsText()]

function operationAt(paths, method: string, url: URL) {
  const path = url.pathname.replace('/api/v3', '')
  const fitting = Object.keys(paths).filter((each) => new RegExp(`^${each.replace(/\{\w+\}/g, '[^/]+')}$`).test(path))
  return fitting.map((each) => paths[each][method.toLowerCase()]).find(Boolean)
}

function faultsIn(paths, { method, url, body, status, reply }: Exchange): string[] {
  const operation = operationAt(paths, method, url)
  if (!operation || operation.deprecated) return [`${method} ${url.pathname} is not in the description`]
  const queryFaults = [...url.searchParams].flatMap(([name, text]) => {
    const parameter = operation.parameters.find((each) => each.in === 'query' && each.name === name)
    return parameter ? faultsOf(parameter.schema, /^\d+$/.test(text) ? Number(text) : text) : `unknown query ${name}`
  })
  return [
    ...queryFaults,
    ...(body ? faultsOf(operation.requestBody.content['application/json'].schema, body) : []),
    ...faultsOf(operation.responses[status].content['application/json'].schema, reply, true),
  ].map((fault) => `${operation.operationId}: ${fault}`)
}

const readEverything = async (forge: Forge, commit: string) => ({
  user: await forge.user(),
  project: await forge.project(),
  pulls: await allOpenPulls(forge),
  pull: await forge.pull(1),
  files: await forge.files(1),
  checks: await forge.checks(commit),
  reviews: await forge.reviews(1),
  comments: await forge.comments(1),
  threads: await forge.threads(1, []),
})

describe.skipIf(!FOLDER).each(['api.github.com', 'ghes-3.17'])('%s', (product) => {
  let paths
  const described = () => (paths ??= JSON.parse(readFileSync(join(FOLDER, `${product}.deref.json`), 'utf8')).paths)

  test('every request, and every reply of the stand-in, fits the description', async ({ repo, github, hub }) => {
    hub.colleague.git('switch', '-qc', 'topic')
    hub.publish({ 'a.txt': 'two\n' }, 'Two')
    const { forge } = await connectTo(repo, TOKEN)
    const { head } = await forge.open({
      title: 'Two',
      body: '',
      headOwner: 'acme',
      headBranch: 'topic',
      baseBranch: 'main',
    })
    const [pull] = github.data.pulls
    pull.author = 'grace'
    pull.posts.push(github.data.post('grace', 'Hello'))
    github.data.statuses[head] = [{ context: 'ci', state: 'success' }]
    github.data.checkRuns[head] = [{ name: 'test', conclusion: 'failure' }]
    const comments = (['old', 'new'] as const).map((side) => ({ path: 'a.txt', side, line: 1, body: 'Why?' }))
    for (const outcome of ['comment', 'request-changes', 'approve'] as const)
      await forge.submitReview(1, { commit: head, outcome, body: 'Well', comments })
    await forge.reply(1, pull.comments[0].id, 'Because.')
    github.maxPageSize = 2
    await readEverything(forge, head)
    await forge.merge(1, head, 'squash')

    // One request asks whether the host is a Gitea.
    const exchanges = github.exchanges.filter(({ url }) => url.pathname !== '/api/v1/version')
    expect(exchanges.flatMap((exchange) => faultsIn(described(), exchange))).toEqual([])
    expect(new Set(exchanges.map(({ method, url }) => operationAt(paths, method, url))).size).toBe(15)
    const merge = exchanges.at(-1)
    expect(faultsIn(paths, { ...merge, body: { merge_method: 'octopus' } })).toHaveLength(1)
    expect(faultsIn(paths, { ...merge, body: { commit: head } })).toHaveLength(1)
  })

  test('the client reads the description’s own examples of replies', async ({ repo, github }) => {
    const { forge } = await connectTo(repo, TOKEN)
    github.data.answer = (method, path) => {
      const { examples } = operationAt(described(), method, new URL(path, github.site)).responses[200].content[
        'application/json'
      ]
      return { status: 200, body: Object.values<{ value: unknown }>(examples)[0].value }
    }
    const pull = {
      number: 1347,
      author: 'octocat',
      headBranch: 'new-topic',
      headOwner: 'octocat',
      baseBranch: 'master',
    }
    expect(await readEverything(forge, COMMIT)).toMatchObject({
      user: 'octocat',
      project: { defaultBranch: 'master', mergeMethods: ['merge', 'squash', 'rebase'] },
      pulls: [{ ...pull, head: expect.stringMatching(/^\w{40}$/), requestedReviewers: ['other_user'] }],
      pull: { ...pull, description: expect.stringContaining('Please pull'), isMergeable: true },
      files: [{ path: 'file1.txt' }],
      checks: [
        { name: 'continuous-integration/jenkins', state: 'passed' },
        { name: 'mighty_readme', state: 'passed' },
      ],
      reviews: [{ author: 'octocat', outcome: 'approve', state: 'submitted' }],
      comments: [{ author: 'octocat', body: 'Me too' }],
      threads: [{ path: 'file1.txt', side: 'new', line: 2, posts: [{ body: 'Great stuff!' }] }],
    })
  })
})
