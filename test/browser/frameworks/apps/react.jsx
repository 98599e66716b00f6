import { StrictMode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';

function App({ colour, tiles, visible, scale, shift, heard }) {
  return (
    <ogre-scene ambient-light="black" onogre-diagnostic={({ detail }) => heard(detail.code)}>
      <ogre-material name="Glow" emissive={colour} />
      <ogre-material name="Shifted" lighting={false}>
        <ogre-texture-unit texture="media/blinds.png" texture-scroll={shift} />
      </ogre-material>
      {tiles.map(({ id, x, material }) => (
        <ogre-entity
          key={id}
          mesh="plane"
          material={material}
          position={[x, 0, 0]}
          visible={visible}
          scale={scale}
          onClick={() => heard(id)}
        />
      ))}
      <ogre-camera position="0 0 5" projection="orthographic" ortho-height={2} />
    </ogre-scene>
  );
}

const root = createRoot(document.querySelector('main'));
window.show = (state) => flushSync(() => root.render(<StrictMode>{state && <App {...state} />}</StrictMode>));
