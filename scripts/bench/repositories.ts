import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { importCommits } from '../../main/testing/history'
import { TestRepo, temporaryFolder } from '../../main/testing/repo'

const TOPS = [
  'arch/arm',
  'arch/x86',
  'drivers/net',
  'drivers/gpu',
  'drivers/usb',
  'fs',
  'include/linux',
  'Documentation',
]
const FILES_PER_FOLDER = 16

/** Shaped like the Linux tree. */
const namesOf = (size: number) =>
  Array.from({ length: size }, (_, at) => {
    const folder = Math.floor(at / FILES_PER_FOLDER)
    const usual = `unit_${at}.${['c', 'h', 'c', 'rst', 'dts'][at % 5]}`
    const name = at % FILES_PER_FOLDER === 0 ? ['Makefile', 'Kconfig'][folder % 3 ? 0 : 1] : usual
    return `${TOPS[folder % TOPS.length]}/group${folder % 61}/part${folder}/${name}`
  })

export function overwrite({ root }: TestRepo, names: string[], content: string) {
  for (const folder of new Set(names.map(dirname))) mkdirSync(join(root, folder), { recursive: true })
  for (const name of names) writeFileSync(join(root, name), content)
}

/** Makes the index newer than the files. Until it is, Git distrusts their timestamps and reads each one. */
export async function settle(repo: TestRepo) {
  await sleep(1100)
  repo.git('status', '--porcelain')
  return repo
}

export function generateTree(size: number, { changed = false } = {}) {
  const [repo, names] = [TestRepo.create(), namesOf(size)]
  repo.git('config', 'gc.auto', '0')
  overwrite(repo, names, 'old\n')
  repo.commit({ '.gitattributes': '*.c diff=cpp\n*.h diff=cpp\n' })
  if (changed) overwrite(repo, names, 'changed\n')
  return settle(repo)
}

/** The benchmark edits files, so it never works in the repository that it is given. */
export function copyOf(root: string) {
  const copy = new TestRepo(temporaryFolder())
  copy.git('clone', '-q', '--template=', '-c', 'gc.auto=0', root, '.')
  return settle(copy)
}

export const trackedIn = (repo: TestRepo) => repo.git('ls-files', '-z').split('\0').slice(0, -1)

/** Shaped like Git's own: many topics at a time, each merged long after it began. */
export function generateHistory(size: number) {
  const repo = TestRepo.create()
  const tips = new Map<string, number>()
  const commits = Array.from({ length: size }, (_, at) => {
    const topic = `topic${(at * 7) % 61}`
    const branch = at % 4 === 0 ? 'main' : topic
    const parents = [tips.get(branch) ?? tips.get('main'), branch === 'main' ? tips.get(topic) : undefined]
    if (branch === 'main') tips.delete(topic)
    tips.set(branch, at)
    return { branch, parents: parents.filter((parent) => parent !== undefined), time: 1_200_000_000 + at * 600 }
  })
  importCommits(repo, commits)
  return repo
}

/** Each commit edits a few lines of three files. */
export function generatePatches(count: number) {
  const repo = TestRepo.create()
  const file = (at: number, commit: number) => {
    const lines = Array.from(
      { length: 200 },
      (_, line) => `int value${line} = ${line % 40 === commit % 40 ? commit : 0};`,
    )
    return `M 644 inline part${at % 100}.c\ndata <<END\n${lines.join('\n')}\nEND`
  }
  const commits = Array.from({ length: count + 1 }, (_, at) => [
    `commit refs/heads/main\ncommitter Test <test@example.com> ${1_600_000_000 + at} +0000`,
    `data <<END\nChange ${at}\n\nWhy it changes.\nEND`,
    ...[0, 1, 2].map((offset) => file(at * 3 + offset, at)),
  ])
  repo.tryGit(['fast-import', '--quiet'], { input: `${commits.flat().join('\n')}\n` })
  repo.git('reset', '-q', '--hard')
  return repo
}

/** Stages a renamed function in `count` source files. Each has 100 to 700 lines, and calls it in one to four places. */
export function generateWideCommit(count: number) {
  const [repo, names] = [TestRepo.create(), namesOf(count).map((name) => name.replace(/(\.\w+)?$/, '.c'))]
  const source = (file: number, call: string) =>
    Array.from({ length: 10 + ((file * 7) % 61) }, (_, at) => {
      const isCaller = at % 3 === 0 && at <= 3 * (file % 4)
      return `static int unit${file}_step${at}(struct device *device, unsigned long flags)
{
\tint error = ${isCaller ? call : 'check_state'}(device, ${file * at});

\tif (error < 0)
\t\treturn report_error(device, "step ${at} of unit ${file} failed", error);
\tdevice->registers[${at}] = flags & MASK_${file % 97};
\treturn 0;
}
`
    }).join('\n')
  const all = (call: string) => Object.fromEntries(names.map((name, at) => [name, source(at, call)]))
  repo.git('config', 'gc.auto', '0')
  repo.commit(all('lock_device'))
  repo.stage(all('device_lock_interruptible'))
  return repo
}

export const spread = (names: string[], count: number) =>
  names.filter((_, at) => at % Math.max(1, Math.floor(names.length / count)) === 0).slice(0, count)
