export {
  OpenApiReporter as default,
  type OpenApiReporterOptions,
} from './src/families/openapi/coverage/reporter.js';
