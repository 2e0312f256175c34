/** For a test that calls thousands of natives at one moment of virtual time, which a busy machine must not cut short. */
export const PATIENT = { modules: { scripts: { budgetMs: 60_000, deadlineMs: 120_000 } } };
