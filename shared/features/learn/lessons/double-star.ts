import { check, editsKept, staged } from '../checks'
import { edited, editedFiles, type Lesson } from '../lesson'

const SOURCES = ['src/main.ts', 'src/ui/button.ts', 'src/ui/forms/input.ts']
const PAGES = ['docs/faq.md', 'docs/index.md']
const CONFIGS = ['config.json', 'tools/config.json']
const ALL = [
  ...SOURCES,
  ...PAGES,
  ...CONFIGS,
  'src/ui/button.css',
  'docs/drafts/plan.md',
  'tools/build.ts',
  'tsconfig.json',
]

export const doubleStar: Lesson = {
  id: 'double-star',
  title: 'Two stars and :(glob)',
  goal: 'Say “at any depth” and “only in this folder”, and avoid the trap that misses files.',
  setup: editedFiles(ALL),
  guards: [editsKept(edited(ALL))],
  steps: [
    {
      id: 'any-depth',
      title: 'The trap',
      teach: [
        'In many tools, `src/**/*.ts` means every `.ts` file under `src`. To Git, `**` is only a `*`. The pattern then asks for two slashes, and a file directly in `src` has one.',
        'Put `:(glob)` in front, and `**/` means any number of folders, even none. A word in `:( )` is called **magic**: it changes how the rest is read.',
      ],
      task: 'Type `src/**/*.ts` in the pattern field, and see what it misses. Then stage every `.ts` file under `src`.',
      goals: [check('Just the .ts files under src are staged', staged(...SOURCES))],
      hints: ['Is `src/main.ts` in the list?', 'Press **Use :(glob)** in the warning, and then **Run**.'],
      answer: ["git add ':(glob)src/**/*.ts'"],
      learned:
        'Git would have staged two of the three and said nothing. Plain `src/*.ts` works too, since an ordinary `*` crosses slashes.',
      play: 'src/**/*.ts',
    },
    {
      id: 'one-level',
      title: 'Only this folder',
      teach: [
        '`:(glob)` changes the single star too: it now stops at a slash. That is how to say “in this folder, but not below it”.',
      ],
      task: 'Also stage the `.md` files directly in `docs`, but not the draft.',
      goals: [check('The two pages in docs are staged too', staged(...SOURCES, ...PAGES))],
      hints: ['Try `docs/*.md`, and look at what its star has taken.', 'Use `:(glob)docs/*.md`.'],
      answer: ["git add ':(glob)docs/*.md'"],
      learned: 'Without the magic, the star would have taken `drafts/plan`, slash and all.',
      play: 'docs/*.md',
    },
    {
      id: 'by-name',
      title: 'One name, anywhere',
      teach: [
        'To find a name in any folder, `*config.json` takes too much, since the star may end in the middle of a name. `**/config.json` takes too little, since it needs a slash.',
      ],
      task: 'Also stage both files named `config.json`, but not `tsconfig.json`.',
      goals: [check('Both config.json files are staged too', staged(...SOURCES, ...PAGES, ...CONFIGS))],
      hints: ['Which magic lets `**/` stand for no folder at all?'],
      answer: ["git add ':(glob)**/config.json'"],
      learned:
        'One rule covers it all: whenever you write `**`, write `:(glob)`. In a terminal, magic needs quotes because of its brackets.',
      play: '**/config.json',
    },
  ],
}
