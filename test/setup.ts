import fc from 'fast-check';

// Every property test is seeded. Set FUZZ_SEED to explore further.
fc.configureGlobal({ seed: Number(process.env.FUZZ_SEED ?? 20_151_215) });
