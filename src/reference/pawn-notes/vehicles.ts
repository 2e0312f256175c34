export default {
  IsValidVehicle: { js: "`vehicle.exists`" },
  GetVehicleModelCount: { js: "`Vehicle.all.filter((vehicle) => vehicle.model === model).length`" },
  GetVehicleModelsUsed: { js: "`new Set(Vehicle.all.map((vehicle) => vehicle.model)).size`" },
};
