/** An exported variable of a kernel, usually the address of an array. */
export interface Variable {
  value: number;
}

export interface KernelMemory {
  memory: { buffer: ArrayBuffer };
}

// Declared here because Node's types leave WebAssembly to the DOM's, which the core must not see.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: unknown };
};

/** Compiles a kernel when it is first wanted. */
export function lazyKernel<Exports extends KernelMemory>(base64: string): () => Exports {
  let exports: Exports | undefined;
  return () => {
    exports ??= new WebAssembly.Instance(new WebAssembly.Module(decode(base64))).exports as Exports;
    return exports;
  };
}

function decode(base64: string): Uint8Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
