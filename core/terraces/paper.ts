export const PAPER = 'Y. Kohsaka, Rev. Sci. Instrum. 92, 033702 (2021)';
