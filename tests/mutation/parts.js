const folder = (name) => ({ mutate: [`src/${name}/**/*.ts`], tests: [`tests/${name}/**/*.test.js`] });

/** Each part is mutated alone, against only its own tests. */
export const PARTS = {
  // Only the cases worked out on paper. They are quick, and none takes an expected value from the code.
  scoring: {
    mutate: [
      'src/rules/*.ts',
      'src/families/{locker,nested}/{mistakes,question}.ts',
      'src/scoring/{verdict,sample,scorecard,error-patterns}.ts',
      'src/statistics/{sequential,bet,lost-games,verdict}.ts',
    ],
    tests: [
      'tests/rules/{reducer,minds}.test.js',
      'tests/families/{locker,nested}/mistakes.test.js',
      'tests/scoring/{grading,scorecard,error-patterns}.test.js',
      'tests/statistics/{bet,sequential}.test.js',
    ],
  },
  answer: folder('answer'),
  comparison: folder('comparison'),
  gate: folder('gate'),
};
