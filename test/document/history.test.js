import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ROUTES, projects, replay } from '../support/history.js';
import { testWith } from '../support/needs.js';

for (const [route, identical, disturbing] of [
  ['set', 0.95, 0],
  ['list', 0.915, 0.01],
]) {
  testWith(test, ['commits'], `through ${route}, maintainers' commits come out as they made them`, () => {
    const results = projects().flatMap(({ commits }) =>
      commits.flatMap((commit) => replay(ROUTES[route], commit) ?? []),
    );
    const shareOf = (property) => results.filter((result) => result[property]).length / results.length;
    assert.ok(shareOf('isIdentical') >= identical, `${shareOf('isIdentical')} are identical`);
    assert.ok(shareOf('disturbs') <= disturbing, `${shareOf('disturbs')} disturb other lines`);
  });
}

test.run();
