import { readFileSync } from 'node:fs'
import { TestRepo } from '../../main/testing/repo'
import { lessonNamed } from '../../shared/features/learn/lessons'
import { expect } from '../expect'
import type { App } from './app'

/** The list of lessons, the guide beside a lesson, and the playground. */
export class Learn {
  constructor(private readonly app: App) {}

  get view() {
    return this.app.page.getByRole('region', { name: 'Learn' })
  }

  get guide() {
    return this.app.page.getByRole('complementary', { name: 'Lesson' })
  }

  row(id: string) {
    return this.view.getByRole('listitem', { name: lessonNamed(id).title, exact: true })
  }

  repo(id: string) {
    const { attempt } = JSON.parse(readFileSync(`${this.app.userData}/lessons.json`, 'utf8')).lessons[id]
    return new TestRepo(`${this.app.userData}/lessons/${attempt}/lesson-${id}`)
  }

  async open(id: string) {
    await this.app.menu('show-learn')
    await this.row(id)
      .getByRole('button', { name: /^(Start|Continue|Open):/ })
      .click()
    await this.expectAt(id, 1)
  }

  async expectAt(id: string, number: number) {
    await expect(this.guide.getByRole('heading', { name: /^Step \d/ })).toContainText(
      lessonNamed(id).steps[number - 1].title,
    )
  }

  press(name: string) {
    return this.guide.getByRole('button', { name }).click()
  }

  /** Types each line into the command bar, and runs it. */
  async type(...lines: string[]) {
    const { command } = this.app
    for (const line of lines) {
      await command.type(line)
      await command.run()
      const field = command.bar.getByRole('textbox')
      // A command that overwrites or deletes shows its plan first, and waits for a second Run.
      await expect.poll(async () => (await command.plan.isVisible()) || (await field.isHidden())).toBe(true)
      await expect(async () => {
        if (await field.isVisible()) await field.press('Enter', { timeout: 1000 })
        await expect(field).toBeHidden({ timeout: 4000 })
      }).toPass({ timeout: 30_000 })
      if (line.startsWith('git pull')) await this.finishPull()
    }
  }

  /** If its fetch has brought something new, the rest of a pull is planned again, and waits for Run. */
  finishPull() {
    const { runButton } = this.app.command
    return expect(async () => {
      if (await runButton.isEnabled()) await runButton.click({ timeout: 1000 })
      await expect(this.guide.locator('.learned')).toBeVisible({ timeout: 1000 })
    }).toPass({ timeout: 30_000 })
  }

  async expectSolvedThenGoOn() {
    await expect(this.guide).toContainText('Solved.')
    await this.press('Next step')
  }

  expectFinished() {
    return expect(this.guide).toContainText('Lesson finished')
  }

  /** Waits until the guide rejects the last action with `remark`, and then undoes that action. */
  async expectWrongThenUndo(remark: string) {
    await expect(this.guide).toContainText(remark)
    await expect(this.guide).not.toContainText('Solved.')
    await this.app.timeline.step('Undo')
    await expect(this.guide).not.toContainText(remark)
  }

  async expectWrongThenGoBack(remark: string) {
    await expect(this.guide).toContainText(remark)
    await this.press('Back to the start of this step')
    await expect(this.guide.getByRole('button', { name: 'Give me a hint' })).toBeVisible()
  }

  async startOver() {
    await this.press('Start over')
    await this.app.dialog.getByRole('button', { name: 'Start over' }).click()
  }

  /** Finishes the lesson from this step on, with its own answers or with what `byHand` has for a step. */
  async typeAnswers(id: string, from = 1, byHand = {}) {
    const { steps } = lessonNamed(id)
    for (const step of steps.slice(from - 1)) {
      // What happens before a step is over once its goals or its question can be judged.
      if (step.goals.length > 0)
        await expect(this.guide.getByRole('list', { name: 'Goals' })).toContainText(step.goals[0].label)
      if (byHand[step.id]) await byHand[step.id]()
      else if (step.choices) await this.choose(step.choices.find(({ why }) => !why).text)
      else await this.type(...step.answer)
      await (step === steps.at(-1) ? this.expectFinished() : this.expectSolvedThenGoOn())
    }
  }

  async solve(id: string, byHand = {}) {
    await this.open(id)
    await this.typeAnswers(id, 1, byHand)
  }

  choose(answer: string) {
    return this.guide.getByRole('group', { name: 'Answers' }).getByRole('button', { name: answer, exact: true }).click()
  }

  /** Each commit of one of the guide's graphs, as its subject and its labels. */
  async expectGraph(title: string, commits: string[]) {
    const rows = this.guide.getByRole('list', { name: title, exact: true }).getByRole('listitem')
    await expect.poll(() => rows.evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel))).toEqual(commits)
  }

  get field() {
    return this.view.getByRole('textbox', { name: 'Pathspec' })
  }

  column(name: string) {
    return this.view.getByRole('group', { name, exact: true })
  }

  file(path: string) {
    return this.view.getByRole('listbox', { name: 'Files' }).getByRole('option', { name: `${path}:` })
  }

  /** Each label is written as "path: the modes in which the pattern matches it". */
  async expectFiles(labels: string[]) {
    const rows = this.view.getByRole('listbox', { name: 'Files' }).getByRole('option')
    await expect
      .poll(() => rows.evaluateAll((all) => all.map((row) => row.querySelector('.spoken').textContent)))
      .toEqual(labels)
  }
}
