export const processingJobs = {};
