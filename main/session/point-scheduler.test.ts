import { expect, onTestFinished, test, vi } from 'vitest'
import { PointScheduler } from './point-scheduler'

/** Gives the times of the tries, by a fake clock. `answers` are used up in order; an error is thrown. */
function newScheduler(...answers) {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const [tries, failures, start] = [[], [], performance.now()]
  const record = async () => {
    tries.push(performance.now() - start)
    const answer = answers.shift() ?? 'recorded'
    if (answer instanceof Error) throw answer
    return answer
  }
  return { scheduler: new PointScheduler(record, ({ message }) => failures.push(message)), tries, failures }
}

const pass = (ms) => vi.advanceTimersByTimeAsync(ms)

test('each path comes to rest by itself, and one that never does gets a point every 20 s', async () => {
  const { scheduler, tries } = newScheduler()
  const saves = { 1000: 'a', 1500: 'a', 2200: 'b' }
  for (let now = 0; now < 30_000; now += 100) {
    scheduler.edited(['log', ...(saves[now] ? [saves[now]] : [])])
    if (now === 25_000) scheduler.soon()
    await pass(100)
  }
  await vi.runAllTimersAsync()
  expect(tries).toEqual([2100, 3100, 23_100, 25_150, 30_500])
  expect(scheduler.isPending).toBe(false)
})

test('unfinished work goes on at once, and a lock that stays is not waited for without end', async () => {
  const { scheduler, tries } = newScheduler('unfinished', ...Array(20).fill('busy'))
  scheduler.soon()
  await vi.runAllTimersAsync()
  expect(tries).toEqual([150, 300, 450, 750, 1350, 2550, 4950, 9750, 19_350])
})

test('failures back off whatever changes, and are reported once until a point is recorded', async () => {
  const [slip, full, again] = ['slip', 'full', 'again'].map((message) => new Error(message))
  const { scheduler, tries, failures } = newScheduler(slip, 'unchanged', full, full, full, 'recorded', again, again)
  for (let now = 0; now < 9000; now += 50) {
    scheduler.soon()
    await pass(50)
  }
  expect(tries).toEqual([150, 1150, 1300, 2300, 4300, 8300, 8450])
  await vi.runAllTimersAsync()
  expect(failures).toEqual(['full', 'again'])
})

test('once stopped, it makes a point only if one is pending and asked for', async () => {
  const { scheduler, tries } = newScheduler()
  scheduler.edited(['a'])
  scheduler.stop()
  await pass(5000)
  await scheduler.flush()
  await scheduler.flush()
  expect(tries).toEqual([5000])
})
