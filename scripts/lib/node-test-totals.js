/** A reporter for Node's test runner: the line that `npm test` adds up. A skipped test is a failure. */
export default async function* totals(events) {
  let passed = 0;
  let failed = 0;
  for await (const { type, data } of events) {
    if (type !== 'test:pass' && type !== 'test:fail') continue;
    if (type === 'test:fail' || data.skip || data.todo) failed++;
    else if (data.details.type !== 'suite') passed++;
  }
  yield `node: ${passed} passed, ${failed} failed\n`;
}
