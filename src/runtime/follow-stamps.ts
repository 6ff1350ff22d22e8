type Hot = { active: boolean; invalidate(): void };
type Followed = { stamp: string; followers: Hot[] };

/**
 * Only under Rspack's hot updates, which run this again whenever a worker's code has changed. The
 * page has none of that code, so the modules that lead to the worker are updated in its place.
 */
export = function followStamps(workers: Record<string, Followed>, stamps: Record<string, string>) {
  Object.keys(stamps).forEach((name) => {
    const before = workers[name];
    if (before && before.stamp === stamps[name]) return;
    workers[name] = { stamp: stamps[name]!, followers: [] };
    before?.followers.forEach((hot) => hot.active && hot.invalidate());
  });
  return workers;
};
