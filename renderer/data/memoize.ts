/** Gives the same result for the same arguments as last time, so that it can be compared by identity. */
export function memoizeLast<Args extends unknown[], Result>(
  derive: (...args: Args) => Result,
): (...args: Args) => Result {
  let last: { args: Args; result: Result } | undefined
  return (...args) => {
    if (!last || args.some((arg, at) => arg !== last!.args[at])) last = { args, result: derive(...args) }
    return last.result
  }
}
