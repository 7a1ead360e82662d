export default { test: { include: ['bench/json/in-vitest.js'], setupFiles: ['dist/setup.js'] } };
