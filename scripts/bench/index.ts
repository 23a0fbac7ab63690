import '../../main/testing/isolate-git'
import { cpus } from 'node:os'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { TestRepo } from '../../main/testing/repo'
import { benchHistory, generateHistory } from './history'
import { benchMatching } from './matching'
import { benchTyping } from './typing'

/** Shaped like the Linux tree, with every file changed. */
function generateRepository(size: number) {
  const repo = TestRepo.create()
  const tops = [
    'arch/arm',
    'arch/x86',
    'drivers/net',
    'drivers/gpu',
    'drivers/usb',
    'fs',
    'include/linux',
    'Documentation',
  ]
  const names = Array.from({ length: size }, (_, at) => {
    const name =
      at % 40 === 0 ? `${at % 80 ? 'Makefile' : 'Kconfig'}` : `unit_${at}.${['c', 'h', 'c', 'rst', 'dts'][at % 5]}`
    return `${tops[Math.floor(at / 80) % tops.length]}/part${Math.floor(at / 80)}/${name}`
  })
  const all = (content: string) => Object.fromEntries(names.map((name) => [name, content]))
  repo.commit({ ...all('old\n'), '.gitattributes': '*.c diff=cpp\n*.h diff=cpp\n' })
  repo.write(all('changed\n'))
  return repo
}

const { values } = parseArgs({ options: { repo: { type: 'string' }, only: { type: 'string' } } })
const projectRoot = fileURLToPath(new URL('..', import.meta.url))

async function bench(part: 'paths' | 'history', generate: () => TestRepo, work: (repo: TestRepo) => Promise<void>) {
  if (values.only && values.only !== part) return
  const repo = values.repo ? new TestRepo(resolve(values.repo)) : generate()
  try {
    await work(repo)
  } finally {
    if (!values.repo) repo.remove()
  }
}

if (!['paths', 'history', undefined].includes(values.only)) throw new Error('--only takes paths or history.')
const version = new TestRepo('.').git('version').trim()
console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.versions.node}, ${version}`)
await bench(
  'paths',
  () => generateRepository(100_000),
  async (repo) => {
    await benchMatching(repo)
    await benchTyping(repo, projectRoot)
  },
)
await bench(
  'history',
  () => generateHistory(80_000),
  (repo) => benchHistory(repo, projectRoot),
)
