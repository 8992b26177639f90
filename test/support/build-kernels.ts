export async function setup() {
  await import('../../build/kernels.ts');
}
