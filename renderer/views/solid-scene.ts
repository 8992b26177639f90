// three.js is large, so only the 3D view imports this.
import {
  AmbientLight,
  BufferAttribute,
  BufferGeometry,
  DataTexture,
  DirectionalLight,
  DoubleSide,
  LinearFilter,
  Mesh,
  MeshLambertMaterial,
  PerspectiveCamera,
  Scene,
  SRGBColorSpace,
  Vector3,
  WebGLRenderer,
} from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { paint, type ColourMap } from '../../core/figures/colours.ts';
import type { Picture } from '../../core/figures/picture.ts';
import { clamp } from './viewport.ts';

/** Corners a side. More would be finer than the screen, and slow without a graphics card. */
const GREATEST_SIDE = 512;
const UP = new Vector3(0, 0, 1);

/** The longer side is 1, and the colour bar's range is 1 high. Spikes are cut off one range beyond it. */
function geometryOf(
  { width, height, values = new Float32Array(), range: [low, high] }: Picture,
  shape: number,
): BufferGeometry {
  const skip = Math.ceil(Math.max(width, height) / GREATEST_SIDE);
  const [columns, rows] = [width, height].map((side) => Math.ceil(side / skip));
  const [across, deep] = shape > 1 ? [1 / shape, 1] : [1, shape];
  const positions = new Float32Array(3 * columns * rows);
  const places = new Float32Array(2 * columns * rows);
  const triangles: number[] = [];
  const heightAt = (x: number, y: number): number => values[(y * width + x) * skip];
  for (let y = 0, n = 0; y < rows; y++) {
    for (let x = 0; x < columns; x++, n++) {
      const [u, v] = [(x * skip + 0.5) / width, (y * skip + 0.5) / height];
      const z = clamp((heightAt(x, y) - low) / (high - low) || 0, -1, 2) - 0.5;
      positions.set([(u - 0.5) * across, (0.5 - v) * deep, z], 3 * n);
      places.set([u, v], 2 * n);
      const measured =
        x > 0 &&
        y > 0 &&
        Number.isFinite(
          heightAt(x, y) + heightAt(x - 1, y) + heightAt(x, y - 1) + heightAt(x - 1, y - 1),
        );
      if (measured) triangles.push(n, n - columns, n - 1, n - 1, n - columns, n - columns - 1);
    }
  }
  const geometry = new BufferGeometry().setIndex(triangles);
  geometry.setAttribute('position', new BufferAttribute(positions, 3));
  geometry.setAttribute('uv', new BufferAttribute(places, 2));
  geometry.computeVertexNormals();
  return geometry;
}

/** A picture as a lit surface that the pointer turns. It is drawn only when something changes. */
export class SolidScene {
  readonly #renderer: WebGLRenderer;
  readonly #camera = new PerspectiveCamera(30, 1, 0.05, 20);
  readonly #surface = new Mesh(new BufferGeometry(), new MeshLambertMaterial({ side: DoubleSide }));
  readonly #scene = new Scene();
  readonly #controls: OrbitControls;
  #frame = 0;

  constructor(canvas: HTMLCanvasElement, context: WebGL2RenderingContext) {
    this.#renderer = new WebGLRenderer({ canvas, context, alpha: true });
    const lamp = new DirectionalLight(0xffffff, 2.2);
    lamp.position.set(-1, 0.6, 1.4);
    this.#scene.add(this.#surface, lamp, new AmbientLight(0xffffff, 1.2));
    this.#camera.up.copy(UP);
    this.#camera.position.set(0.6, -1.7, 1.7);
    this.#controls = new OrbitControls(this.#camera, canvas);
    Object.assign(this.#controls, { minDistance: 0.3, maxDistance: 8 });
    this.#controls.addEventListener('change', () => this.#redraw());
  }

  /** `shape` is the sample's depth over its width. */
  show(picture: Picture, map: ColourMap, shape: number): void {
    this.#release();
    const colours = new DataTexture(
      new Uint8Array(paint(picture, map).buffer),
      picture.width,
      picture.height,
    );
    Object.assign(colours, {
      colorSpace: SRGBColorSpace,
      minFilter: LinearFilter,
      needsUpdate: true,
    });
    Object.assign(this.#surface.material, { map: colours, needsUpdate: true });
    this.#surface.geometry = geometryOf(picture, shape);
    this.#redraw();
  }

  /** The height of the colour bar's range, as a share of the sample's longer side. */
  set relief(share: number) {
    this.#surface.scale.z = share;
    this.#redraw();
  }

  resize(width: number, height: number, pixelRatio = devicePixelRatio): void {
    this.#renderer.setDrawingBufferSize(width, height, pixelRatio);
    Object.assign(this.#camera, {
      aspect: width / height,
      zoom: Math.min(1, width / height / 1.2),
    });
    this.#camera.updateProjectionMatrix();
    this.#redraw();
  }

  /** Moves the eye round the sample and over it, in radians, and `closer` times nearer. */
  move(round: number, over: number, closer: number): void {
    const { target } = this.#controls;
    const eye = this.#camera.position.sub(target).applyAxisAngle(UP, round);
    const tilt = clamp(over, eye.angleTo(UP) - Math.PI / 2, eye.angleTo(UP) - 0.02);
    eye.applyAxisAngle(eye.clone().cross(UP).normalize(), tilt).divideScalar(closer).add(target);
    this.#controls.update();
  }

  /** What is on the canvas now, over white. */
  snapshot(): ImageData | undefined {
    this.#renderer.render(this.#scene, this.#camera);
    const drawn = this.#renderer.domElement;
    const pen = new OffscreenCanvas(drawn.width, drawn.height).getContext('2d');
    if (!pen) return undefined;
    pen.fillStyle = '#fff';
    pen.fillRect(0, 0, drawn.width, drawn.height);
    pen.drawImage(drawn, 0, 0);
    return pen.getImageData(0, 0, drawn.width, drawn.height);
  }

  dispose(): void {
    cancelAnimationFrame(this.#frame);
    this.#release();
    this.#controls.dispose();
    this.#surface.material.dispose();
    this.#renderer.dispose();
  }

  #release(): void {
    this.#surface.geometry.dispose();
    this.#surface.material.map?.dispose();
  }

  #redraw(): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => this.#renderer.render(this.#scene, this.#camera));
  }
}
