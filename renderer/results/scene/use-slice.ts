import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray';
import vtkImageData from '@kitware/vtk.js/Common/DataModel/ImageData';
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData';
import type { vtkObject } from '@kitware/vtk.js/interfaces';
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor';
import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper';
import vtkTexture from '@kitware/vtk.js/Rendering/Core/Texture';
import type vtkOpenGLTexture from '@kitware/vtk.js/Rendering/OpenGL/Texture';
import { useLayoutEffect, useRef } from 'react';
import { getScene } from '../../viewport/scene.ts';
import type { SlicePicture } from '../picture.ts';

/** vtk.js frees a mapper's buffers when it leaves the scene, but not a texture's memory. */
function releaseTexture(texture: vtkTexture): void {
  const [view] = getScene().renderer.getRenderWindow()?.getViews() ?? [];
  (view?.getViewNodeFor(texture) as vtkOpenGLTexture | undefined)?.releaseGraphicsResources(view);
}

/** Draws a painted plane, unlit so that its colours are those of the legend. */
export function useSlice(slice: SlicePicture): void {
  const made = useRef<{ mapper: vtkMapper; texture: vtkTexture }>(null);

  useLayoutEffect(() => {
    const mapper = vtkMapper.newInstance({ scalarVisibility: false });
    const texture = vtkTexture.newInstance({ interpolate: true, edgeClamp: true, resizable: true });
    const actor = vtkActor.newInstance();
    actor.setMapper(mapper);
    actor.addTexture(texture);
    actor.getProperty().setLighting(false);
    made.current = { mapper, texture };
    getScene().add(actor);
    return () => {
      releaseTexture(texture);
      getScene().remove(actor);
      // The texture's typings leave out that it is a vtk.js object like the others.
      for (const object of [actor, texture as vtkTexture & vtkObject, mapper]) object.delete();
    };
  }, []);

  useLayoutEffect(() => {
    const plane = vtkPolyData.newInstance();
    plane.getPoints().setData(slice.points, 3);
    plane.getPolys().setData(slice.quads);
    const coordinates = vtkDataArray.newInstance({
      name: 'at',
      numberOfComponents: 2,
      values: slice.textureCoordinates,
    });
    plane.getPointData().setTCoords(coordinates);
    const image = vtkImageData.newInstance();
    image.setDimensions(slice.width, slice.height, 1);
    // With an alpha channel vtk.js would add mipmaps, which blur stretched cells.
    const texels = vtkDataArray.newInstance({ name: 'texels', numberOfComponents: 3, values: slice.texels });
    image.getPointData().setScalars(texels);
    made.current?.mapper.setInputData(plane);
    made.current?.texture.setInputData(image);
    getScene().render();
    return () => {
      for (const object of [plane, coordinates, image, texels]) object.delete();
    };
  }, [slice]);
}
