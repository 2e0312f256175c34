// How `ganton test` speaks to the tests. Under another runner, set them yourself.

/** The seed of every test that names none. */
export const SEED_VARIABLE = "GANTON_TEST_SEED";

/** Only the tests whose name holds this are run, in any letter case. */
export const NAME_VARIABLE = "GANTON_TEST_NAME";
