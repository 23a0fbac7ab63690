import { expect, test } from 'vitest'
import { ageSteps, stepAt } from './age'

test.for([
  [[7], [4]],
  [
    [9, 1, 9],
    [4, 0, 4],
  ],
  [
    [1, 1000, 1001, 1002, 1003],
    [0, 1, 2, 3, 4],
  ],
  [
    [1, 2, 3, 4, 5, 6, 7, 8, 9],
    [0, 1, 1, 2, 2, 3, 3, 4, 4],
  ],
])('the times %j get the steps %j', ([times, expected]) => {
  expect(times.map((time) => stepAt(ageSteps(times), time))).toEqual(expected)
})
